using System.Collections.Concurrent;

namespace DebugTree.AspNetCore;

/// <summary>
/// The exceptions that have left a request's endpoint, and that are not known to be unhandled yet. A message often
/// quotes the request, so one that middleware handles shows only its type.
/// </summary>
internal sealed class WithheldExceptions
{
    private readonly ConcurrentDictionary<Exception, ScopedBranch> _sites = new(ReferenceEqualityComparer.Instance);

    public void Add(Exception error, ScopedBranch site)
    {
        if (_sites.TryAdd(error, site))
            site.Fail();
    }

    /// <summary>Call it at the request's end. It leaves out those that have been shown in full since.</summary>
    public void ShowTypes()
    {
        foreach (var error in _sites.Keys)
        {
            if (_sites.TryRemove(error, out var site) && !ShownExceptions.Contains(error))
                site.AddLeaf($"threw {error.GetType().Name}");
        }
    }
}
