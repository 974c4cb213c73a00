namespace Till;

/// <summary>Calls that do next to nothing, for the benchmark and for tests of large recordings.</summary>
internal static class Recursion
{
    private static readonly AsyncLocal<string> Position = new();
    private static readonly Func<int, int> Delegate = FibThroughDelegate;

    public static int Run(string kind, int n) => kind switch
    {
        "bare" => BareAsyncLocal(n),
        "delegate" => FibThroughDelegate(n),
        _ => Fib(n),
    };

    private static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);

    /// <summary>A delegate may start work, so each of these calls goes into the execution context.</summary>
    private static int FibThroughDelegate(int n) => n < 2 ? n : Delegate(n - 1) + Delegate(n - 2);

    /// <summary>The baseline of all benchmarks.</summary>
    private static int BareAsyncLocal(int n)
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
}
