export { isRealStdMember, isRealStdPath } from "./real-names";
