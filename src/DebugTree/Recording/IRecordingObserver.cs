namespace DebugTree.Recording;

/// <summary>
/// Gets a recorder's changes, for streaming, and never calls the recorder back. Members are called under the store's
/// lock, and so run no user code, unless they say otherwise.
/// </summary>
internal interface IRecordingObserver
{
    /// <summary>While false, it is given no changes. Also read outside the lock.</summary>
    bool HasStreams { get; }

    /// <summary>Whether the calling flow's recording must be ignored. Called outside the lock.</summary>
    bool IgnoresCaller { get; }

    /// <summary>Whether each node is written as it comes.</summary>
    bool HasLiveStream { get; }

    /// <summary>Whether a stream has a predicate, which may need durations. Called outside the lock.</summary>
    bool FiltersTrees { get; }

    /// <summary>Nodes past the depth limit were counted under a branch.</summary>
    void Counted(Branch anchor, int count);

    /// <summary>Ends a call that removed a branch from beneath the entry <paramref name="parent"/>.</summary>
    IAfterUnlockAction? Discarded(Branch branch, int parent);

    void Added(int index, Branch? parent);

    void Returned(Branch branch, ReadOnlySpan<char> result);

    void Amended(Branch branch, OptionalFields outcome);

    /// <summary>Ends one call's changes. The last was to the entry <paramref name="index"/>.</summary>
    IAfterUnlockAction? Commit(int index, Branch? branch);

    /// <summary>Whether a closing branch was written as open. Its end must then follow, or it will look hung.</summary>
    bool WasWrittenAsOpen(Branch branch);

    /// <summary>Ends a call that closed a branch. The index is Top if the branch has no entry.</summary>
    IAfterUnlockAction? Closed(Branch branch, int index);

    /// <summary>A branch's last child that a stream has taken, so that Enter still finds it.</summary>
    bool TryGetStreamedLastChild(Branch? parent, out long id, out StoredText label);
}
