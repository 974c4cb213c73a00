namespace DebugTree.Cli;

/// <summary>An error that the user can correct. Only its message is shown.</summary>
internal sealed class UserError(string message) : Exception(message);
