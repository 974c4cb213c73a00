namespace DebugTree.Tests;

/// <summary>Watches objects without keeping them alive.</summary>
internal sealed class WeakSample
{
    private readonly List<WeakReference> _references = [];

    /// <summary>Skips null, and the object that was added last.</summary>
    public void Add(object target)
    {
        if (target is not null && (_references.Count == 0 || _references[^1].Target != target))
            _references.Add(new WeakReference(target));
    }

    public int CountAlive()
    {
        Assert.NotEmpty(_references);
        GC.Collect();
        return _references.Count(reference => reference.IsAlive);
    }
}
