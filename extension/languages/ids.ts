export const ASM = 'halftrack-asm';
export const BASIC = 'halftrack-basic';
