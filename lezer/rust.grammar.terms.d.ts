export const BlockComment: number;
export const Number: number;
export const Operator: number;
export const openAngle: number;
export const rawString: number;
export const shebang: number;
