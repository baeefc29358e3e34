package markovj.data;

/**
 * A fitted model as the text of its {@code model.json}: a JSON object with a {@code format} number. Hosts only carry
 * the text; the method that wrote it knows what the rest means.
 */
public record SavedModel(String json) {}
