using static System.FormattableString;

namespace DebugTree.Analysis;

/// <summary>The output of <c>profile</c>, for trees of any size.</summary>
/// <param name="warn">Is told what the profile did to stay within its limits.</param>
/// <param name="maxNames">The most labels, paths or methods that get a line of their own.</param>
/// <param name="maxPeriods">The most periods that are held, to find those that overlap.</param>
internal sealed class ProfileReport(ProfileBy by, Action<string> warn, int maxNames = 50_000, int maxPeriods = 500_000)
{
    public IEnumerable<TreeNode> Of(IEnumerable<IWalkable> trees)
    {
        var profiler = new Profiler(by, hasSeparateRuns: true, maxNames, maxPeriods);
        var hasTrees = false;
        foreach (var tree in trees)
        {
            hasTrees = true;
            for (var cursor = tree.Walk(); cursor.MoveNext();)
                profiler.Add(Read(cursor, profiler.NeedsMethods));
        }

        var lines = profiler.Finish();
        if (profiler.MergedCalls > 0)
            warn(MergeNotice(profiler.MergedCalls));
        if (profiler.MayCountOverlapsTwice)
            warn("A tree has too many calls to compare them all, so time in which some overlap may count twice.");
        if (by == ProfileBy.Method && hasTrees && !lines.Any())
            warn("--by method cannot apply, since no calls were found. Try --by label.");
        return lines;
    }

    private ProfiledNode Read(NodeCursor cursor, bool needsMethod)
    {
        var method = needsMethod ? cursor.Method : null;
        if (by == ProfileBy.Method && method is null)
            return new ProfiledNode(cursor.Depth, Label: "", Method: null);

        var duration = cursor.Duration;
        return new ProfiledNode(cursor.Depth, by == ProfileBy.Method ? "" : cursor.Label.ToString(), method)
        {
            Timestamp = cursor.Timestamp,
            Duration = duration,
            Elapsed = duration is null ? cursor.Elapsed : null,
            IsFailed = cursor.IsFailed,
            IsPlaceholder = cursor.IsPlaceholder,
        };
    }

    private string MergeNotice(long calls)
    {
        var names = $"{by.ToString().ToLowerInvariant()}s";
        var advice = by == ProfileBy.Method ? null : " Try --by method.";
        return Invariant($"Only the first {maxNames:N0} {names} have a line of their own. ")
            + Invariant($"The other {calls:N0} calls are added up as Type.Method(...) or (others).{advice}");
    }
}
