namespace DebugTree.Weaver;

/// <summary>An assembly cannot be rewritten. Its files are as they were.</summary>
/// <param name="message">The cause, as whole sentences.</param>
/// <param name="inner">What was caught, if anything.</param>
public sealed class RewriteException(string message, Exception? inner = null) : Exception(message, inner);
