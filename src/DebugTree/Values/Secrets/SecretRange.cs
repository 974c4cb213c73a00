namespace DebugTree.Values;

/// <summary>The place of a secret in a text.</summary>
/// <param name="End">The character after its last.</param>
/// <param name="NeedsQuotes">Whether it is a JSON value other than a string. Its mask is quoted, to keep the JSON
/// valid.</param>
internal readonly record struct SecretRange(int Start, int End, bool NeedsQuotes = false);
