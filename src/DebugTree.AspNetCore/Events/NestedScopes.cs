namespace DebugTree.AspNetCore;

/// <summary>Two scopes that end together, the inner one first.</summary>
internal sealed class NestedScopes(IDisposable outer, IDisposable inner) : IDisposable
{
    public static IDisposable? Of(IDisposable? outer, IDisposable? inner) =>
        outer is null || inner is null ? outer ?? inner : new NestedScopes(outer, inner);

    public void Dispose()
    {
        inner.Dispose();
        outer.Dispose();
    }
}
