// The entry point of a bundle of its own. The tables of code pages are half a megabyte, and most runs need none.
import iconv from 'iconv-lite';

export const codePages = iconv;
