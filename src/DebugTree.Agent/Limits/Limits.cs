using DebugTree.Recording;

namespace DebugTree.Agent;

/// <summary>What the command's options leave out.</summary>
internal static class Limits
{
    /// <summary>For each method in one top-level tree; 0 for no limit.</summary>
    public static int MaxCalls { get; set; }

    /// <summary>Whether only a method that matches <c>--start-at</c> begins a tree.</summary>
    public static bool NeedsStart { get; set; }

    /// <summary>Events, scopes and queries go with the calls that they are in, but a failure always shows.</summary>
    public static bool NodeFilter(ScopeFrame? at, NodeData? data)
    {
        if (data?.Fields is { IsFailed: true } failure)
            return failure.Exception is not null || !HasEnded(at?.Target);
        if (at?.Target is null)
            return !NeedsStart;

        return !LeftOutCall.IsMute(at) || data?.Level >= TreeLevel.Error;
    }

    public static bool HasOpenCaller(Branch call)
    {
        for (var caller = call.Parent; caller is not null; caller = caller.Parent)
        {
            if (caller is { IsClosed: false, Fields.IsCall: true })
                return true;
        }

        return false;
    }

    // An exception that has left an async Main is in a tree that is out already, and is only then found to be unhandled.
    private static bool HasEnded(Branch? branch) => branch is { IsClosed: true } && !HasOpenCaller(branch);
}
