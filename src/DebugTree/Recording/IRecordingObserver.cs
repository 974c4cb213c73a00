namespace DebugTree.Recording;

/// <summary>
/// Follows a recorder, for streaming. Members are called under the recorder's lock, and so run no user code,
/// unless they say otherwise.
/// </summary>
internal interface IRecordingObserver
{
    /// <summary>Whether the calling flow's recording must be ignored. Called outside the lock.</summary>
    bool IgnoresCaller { get; }

    void Added(NodeStore store, int index, Branch? parent);

    void Amended(Branch branch, Extras outcome);

    void Closed(Branch branch);

    /// <summary>Ends one call's changes, the last of them at <paramref name="index"/>, at or under <paramref name="branch"/>.</summary>
    /// <returns>Whether <see cref="Deliver"/> must follow.</returns>
    bool Commit(NodeStore? store, int index, Branch? branch);

    /// <summary>Finishes what <see cref="Commit"/> began. Called outside the lock.</summary>
    void Deliver();

    /// <summary>The last child of a branch that a stream has taken, so that streaming does not change where Enter goes.</summary>
    bool TryGetStreamedLastChild(Branch? parent, out long id, out StoredText label);
}
