namespace DebugTree.AspNetCore;

/// <summary>
/// A service that is present under <c>debugtree run</c> and <c>UseTestTrees</c>. Those trees go to a developer, so
/// neither the environment nor the log levels hide anything of a request.
/// </summary>
internal sealed class DebuggingSession;
