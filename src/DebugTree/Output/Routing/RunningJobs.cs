using DebugTree.Recording;

namespace DebugTree.Output;

/// <summary>
/// Holds back the jobs that happen to be running when their lifetime scope is overdue, so that
/// <see cref="StreamOptions.Keep"/> later filters each one whole. All under the store's lock.
/// </summary>
/// <param name="maxWait">A job that has been open for about this long is overdue itself, and is not held back.</param>
/// <param name="overdue">Is given the ids of the jobs that are written as open, and whose end must follow.</param>
internal sealed class RunningJobs(TreeStore tree, long now, TimeSpan maxWait, Action<long> overdue)
{
    private readonly NodeStore _store = tree.Current!;

    // The overdue branches down to the one at hand, and the continuations that the outermost of them have so far.
    private readonly List<int> _scopes = [];
    private readonly List<int> _continuations = [];

    /// <summary>Moves the running jobs to a continuation of their root.</summary>
    /// <returns>Whether there were any.</returns>
    public bool HoldBack(int root)
    {
        var end = _store.End;
        if (!JobFilter.IsRequest(_store, root))
            HoldBackIn(root);
        return _store.End > end;
    }

    private void HoldBackIn(int scope)
    {
        _scopes.Add(scope);
        foreach (var child in _store.Children(scope))
        {
            var entry = _store[child];
            if (!entry.Is(EntryState.Open) || entry.Is(EntryState.Unreachable))
                continue;

            if (!entry.Is(EntryState.Continued) && IsYoung(child, scope))
            {
                _store.AppendTreeAgain(Continuation(), child);
                tree.RemoveTree(child, open: null);
                continue;
            }

            if (_store[scope].Is(EntryState.Continued) && !entry.Is(EntryState.Continued))
                overdue(_store.IdOf(child));
            if (_scopes.Count + 1 < JobFilter.MaxJobDepth)
                HoldBackIn(child);
        }

        _scopes.RemoveAt(_scopes.Count - 1);
        if (_continuations.Count > _scopes.Count)
            _continuations.RemoveAt(_scopes.Count);
    }

    private bool IsYoung(int job, int scope)
    {
        // An inferred scope has no start time. Its age counts from now, unless it began with its parent.
        var cameWithScope = !_store[scope].Is(EntryState.Continued) && _store.FirstChild(scope) == job;
        if (_store.SpanOf(job).OpenedAt == 0 && !cameWithScope)
            _store.SetSpan(job, new BranchSpan(now, ClosedAt: 0, IsRequest: false));

        // A job that opened just after its scope is overdue with it, so that a hang is written in one piece.
        return now - _store.SpanOf(job).OpenedAt < maxWait.Ticks / 10 * 9;
    }

    private int Continuation()
    {
        var index = _continuations.Count == 0 ? NodeStore.Top : _continuations[_continuations.Count - 1];
        while (_continuations.Count < _scopes.Count)
        {
            index = _store.AppendContinuation(index, _scopes[_continuations.Count]);
            _continuations.Add(index);
        }

        return index;
    }
}
