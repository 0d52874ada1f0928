export { isRealStdMember, isRealStdPath, realStdMembersOf } from "./real-names";
