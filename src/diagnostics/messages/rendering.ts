/** The words around a rendered diagnostic. */
export const renderingMessages = {
  errorLabel: "error",
  warningLabel: "warning",
  helpLabel: "help",
  noteLabel: "note",
  relatedAt: (message: string, place: string) => `${message} at ${place}`,
};
