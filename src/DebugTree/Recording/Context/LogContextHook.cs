namespace DebugTree.Recording;

/// <summary>
/// Lets an adapter put nodes inside the scopes of a logging library that signals neither their begin nor their end.
/// No flow steps into such a scope's branch, since it could not be moved out again in time.
/// </summary>
internal static class LogContextHook
{
    /// <summary>
    /// Gives the branch of the flow's innermost scope, if that was opened at the given step. It must not throw.
    /// Null while no adapter needs it, so that recording pays for one read.
    /// </summary>
    public static Func<TreeBuilder, Step?, Branch?>? FindBranch { get; set; }

    /// <summary>Whether a step is the root of the flow's request, outside its endpoint. DebugTree.AspNetCore sets it.</summary>
    public static Func<Step, bool>? IsInMiddleware { get; set; }
}
