namespace DebugTree.Recording;

/// <summary>
/// Lets an adapter put nodes inside the scopes of a logging library that signals neither their start nor their end.
/// Such a branch never becomes a flow's current one, since nothing could restore the flow when the scope ends.
/// </summary>
internal static class LogContextHook
{
    /// <summary>
    /// Gives the branch of the flow's innermost scope, if that was opened at the given frame. It must not throw.
    /// Null while no adapter needs it, so that recording pays for one read.
    /// </summary>
    public static Func<TreeBuilder, ScopeFrame?, Branch?>? FindBranch { get; set; }

    /// <summary>Gives the scope in which the flow last recorded. Unlike the above, it opens no branch.</summary>
    public static Func<Branch?>? LastBranch { get; set; }

    /// <summary>Whether a frame is a request's root, outside its endpoint. DebugTree.AspNetCore sets it.</summary>
    public static Func<ScopeFrame, bool>? IsInMiddleware { get; set; }

    /// <summary>Whether the flow's request or worker hides paths. DebugTree.AspNetCore sets it.</summary>
    public static Func<bool>? HidesPaths { get; set; }
}
