namespace DebugTree.Analysis;

/// <summary>A query cannot be answered. The message says what to do.</summary>
internal sealed class AnswerException(string message) : Exception(message);
