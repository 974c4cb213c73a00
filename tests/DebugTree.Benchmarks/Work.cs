namespace DebugTree.Benchmarks;

/// <summary>The call tree of a naive Fibonacci function, with every call labelled.</summary>
internal static class Work
{
    public const int N = 24;
    public const int Nodes = 150_049;

    private static readonly AsyncLocal<string> Position = new();

    /// <summary>The baseline: the least that any flow-aware scope must do. It records nothing.</summary>
    public static int BareAsyncLocal(int n)
    {
        var outer = Position.Value;
        Position.Value = $"fib {n}";
        try
        {
            return n < 2 ? n : BareAsyncLocal(n - 1) + BareAsyncLocal(n - 2);
        }
        finally
        {
            Position.Value = outer;
        }
    }

    public static int Fib(int n)
    {
        using var _ = Tree.Branch($"fib {n}");
        return n < 2 ? n : Fib(n - 1) + Fib(n - 2);
    }

    public static int FibWithResults(int n)
    {
        using var call = Tree.Branch($"fib {n}");
        return call.Return(n < 2 ? n : FibWithResults(n - 1) + FibWithResults(n - 2));
    }
}
