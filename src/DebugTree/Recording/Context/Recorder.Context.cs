namespace DebugTree.Recording;

// Branches whose ends are inferred.
internal sealed partial class Recorder
{
    public void SetLineSharing(Branch branch, LineSharing sharing)
    {
        using var _ = Lock();
        branch.Data!.Extras = (branch.Extras ?? Extras.None) with { LineSharing = sharing };
        var index = Find(branch.Id);
        if (index != NodeStore.Top)
            Store.SetExtras(index, (Store.ExtrasOf(index) ?? Extras.None) with { LineSharing = sharing });
    }

    /// <summary>Undoes a close that came too early. A branch that has been written is restated as continued.</summary>
    public void Reopen(Branch branch)
    {
        using var _ = Lock();
        branch.IsClosed = false;
        var index = Find(branch.Id);
        if (index != NodeStore.Top)
            Store[index].State |= EntryState.Open;
    }
}
