using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>Calls <see cref="Tree.Fallback"/>. If that is traced, it begins by asking for the current tree itself.</summary>
internal static class FallbackCall
{
    [ThreadStatic]
    private static bool _isAsking;

    public static TreeBuilder? Ask(Func<TreeBuilder?>? fallback)
    {
        if (fallback is null || _isAsking)
            return null;

        using var _ = Muting.Begin();
        _isAsking = true;
        try
        {
            return fallback();
        }
        finally
        {
            _isAsking = false;
        }
    }
}
