using DebugTree.Values;

namespace DebugTree.Recording;

/// <summary>Calls <see cref="Tree.Fallback"/> without recursion. If it is traced, it reads Tree.Current.</summary>
internal static class FallbackInvoker
{
    [ThreadStatic]
    private static bool _isRunning;

    public static TreeBuilder? Invoke(Func<TreeBuilder?>? fallback)
    {
        if (fallback is null || _isRunning)
            return null;

        using var _ = TraceSuppression.Begin();
        _isRunning = true;
        try
        {
            return fallback();
        }
        finally
        {
            _isRunning = false;
        }
    }
}
