namespace DebugTree.Recording;

// Branches whose ends are inferred.
internal sealed partial class Recorder
{
    public void SetLineSharing(Branch branch, LineSharing sharing)
    {
        using var _ = tree.Lock();
        branch.Data!.Fields = (branch.Fields ?? OptionalFields.None) with { LineSharing = sharing };
        var index = tree.Find(branch.Id);
        if (index != NodeStore.Top)
            tree.Nodes.SetFields(
                index, (tree.Nodes.FieldsOf(index) ?? OptionalFields.None) with { LineSharing = sharing });
    }

    /// <summary>Undoes a close that came too early. A branch that has been written is restated as continued.</summary>
    public void Reopen(Branch branch)
    {
        using var _ = tree.Lock();
        branch.IsClosed = false;
        var index = tree.Find(branch.Id);
        if (index != NodeStore.Top)
            tree.Nodes[index].State |= EntryState.Open;
    }
}
