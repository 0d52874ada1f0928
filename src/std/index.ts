export { isRealStdImpl, isRealStdMember, isRealStdPath, realStdMembersOf } from "./real-names";
export { REAL_NAMES } from "./part";
