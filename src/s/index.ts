// The members of `s` as a module of their own, from which any bundler can drop those that are not used.
export * from "../codec/builders.js";
