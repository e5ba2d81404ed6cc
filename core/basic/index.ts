export { renumber, type RenumberOptions } from './analysis/renumber';
export { detokenize } from './detokenize';
export type { DialectName } from './dialects';
export { isBasicProgram, movedMachineCode, printedListing, sysEntry, type MovedCode } from './inspect';
export type { ListingOptions } from './listing';
export { ListingError, tokenize, type TokenizeOptions } from './tokenize';
