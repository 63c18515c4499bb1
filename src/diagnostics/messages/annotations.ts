/** What reading, merging and applying attributes say. */
export const annotationMessages = {};
