using System.Runtime.CompilerServices;

namespace DebugTree.Values;

/// <summary>Caches which property names are secret, since every event passes the same few strings.</summary>
internal static class PropertyNames
{
    private static readonly CachedName?[] Recent = new CachedName?[256];

    public static bool IsSecret(string name)
    {
        ref var slot = ref Recent[RuntimeHelpers.GetHashCode(name) & (Recent.Length - 1)];
        var cached = slot;
        if (cached is null || !ReferenceEquals(cached.Name, name) || cached.MaskingVersion != Masking.Version)
        {
            cached = new CachedName(name, Masking.Version, Masking.Hides(name));
            slot = cached;
        }

        return cached.IsSecret;
    }

    /// <summary>What was found for one name.</summary>
    private sealed record CachedName(string Name, int MaskingVersion, bool IsSecret);
}
