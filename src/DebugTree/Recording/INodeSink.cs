namespace DebugTree.Recording;

/// <summary>
/// Keeps a tree's nodes somewhere other than in its store, as the recording of <c>debugtree run</c> does. It is called
/// on the logging thread, under no lock.
/// </summary>
internal interface INodeSink
{
    /// <summary>Adds a leaf or, given <paramref name="self"/>, an open branch, which gets its id here.</summary>
    /// <returns>Whether it was recorded.</returns>
    bool Add(Branch? parent, ReadOnlySpan<char> label, Branch? self, NodeData? data);

    void Relabel(Branch branch, ReadOnlySpan<char> label, NodeData? properties);

    void SetOutcome(Branch branch, OptionalFields outcome);

    /// <summary>Must set <see cref="Branch.IsClosed"/>.</summary>
    void Close(Branch branch);
}
