/** What `lines`, `logfmt` and `loose` say. */
export const flatMessages = {};
