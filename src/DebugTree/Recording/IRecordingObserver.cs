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
    bool JudgesTrees { get; }

    /// <summary>Nodes past the depth limit were counted under a branch.</summary>
    void Counted(Branch anchor, int count);

    /// <summary>Ends a call that removed a branch from beneath the entry <paramref name="parent"/>.</summary>
    IFollowUp? Discarded(Branch branch, int parent);

    void Added(int index, Branch? parent);

    void Returned(Branch branch, ReadOnlySpan<char> result);

    void Amended(Branch branch, Extras outcome);

    /// <summary>Ends one call's changes, the last of them at <paramref name="index"/>, at or under <paramref name="branch"/>.</summary>
    IFollowUp? Commit(int index, Branch? branch);

    /// <summary>Whether a closing branch was written as open. Its end must then follow, or it will look hung.</summary>
    bool WasWrittenAsOpen(Branch branch);

    /// <summary>Ends a call that closed a branch. <paramref name="index"/> is <see cref="NodeStore.Top"/> if that has no entry.</summary>
    IFollowUp? Closed(Branch branch, int index);

    /// <summary>The last child of a branch that a stream has taken, so that streaming does not change where Enter goes.</summary>
    bool TryGetStreamedLastChild(Branch? parent, out long id, out StoredText label);
}
