using System.Diagnostics;
using DebugTree.Recording;

namespace DebugTree.Activities;

/// <summary>
/// Where the branches of shown activities go. A flow enters each at its start, but activities need not nest:
/// two may overlap as siblings, and a parent may end before its child.
/// </summary>
internal static class ShownActivities
{
    /// <summary>The frame for a new activity: the flow's, past any shown activity that is not its ancestor.</summary>
    public static ScopeFrame? PlaceFor(Activity activity, ScopeFrame? at)
    {
        while (at?.Target is { } branch && ShownBy(branch) is { } shown && !Descends(activity, shown))
            at = branch.Parent;
        return at;
    }

    /// <summary>Whether the flow is inside a running activity's branch beneath this one.</summary>
    public static bool HasRunningInside(ScopeFrame? at, Branch branch)
    {
        var isRunning = false;
        while (at is not null && at.Count > branch.Count)
        {
            isRunning |= at is Branch { IsClosed: false } inner && ShownBy(inner) is not null;
            at = at.Outer;
        }

        return isRunning && at == branch;
    }

    /// <summary>The flow's branch, if its activity has ended while the flow was further in.</summary>
    public static Branch? EndedAt(ScopeFrame? at) =>
        at is Branch { IsClosed: true, Data.EndedBeforeItsChild: true } branch ? branch : null;

    private static Activity? ShownBy(Branch branch) => branch.Data is { Publishes: false } data ? data.Activity : null;

    private static bool Descends(Activity activity, Activity ancestor)
    {
        for (var each = activity; each is not null; each = each.Parent)
        {
            if (each.Parent == ancestor || (each.ParentSpanId != default && each.ParentSpanId == ancestor.SpanId))
                return true;
        }

        return false;
    }
}
