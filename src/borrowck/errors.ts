import type { Span } from "../syntax/span";
export interface BorrowError { code: string | null; span: Span }
