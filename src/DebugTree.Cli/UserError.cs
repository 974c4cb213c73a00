namespace DebugTree.Cli;

/// <summary>Something that the user can put right. Its message is all that is shown.</summary>
internal sealed class UserError(string message) : Exception(message);
