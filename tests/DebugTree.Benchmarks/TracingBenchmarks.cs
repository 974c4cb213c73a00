using System.Reflection;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using HarmonyLib;

namespace DebugTree.Benchmarks;

/// <summary>Three ways to get each call of fib with its argument and result, and no hand-written branch. Times and bytes are for one call.</summary>
public class TracingBenchmarks
{
    [Params(true, false)]
    public bool IsEnabled { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        var harmony = new Harmony(nameof(TracingBenchmarks));
        harmony.Patch(typeof(Patched).GetMethod(nameof(Patched.Fib)), new HarmonyMethod(Patched.Before), finalizer: new HarmonyMethod(Patched.After));

        // A tool that had silently done nothing would win.
        foreach (var (fib, owner) in new (Func<int, int>, string)[] { (Numbers.Fib, "Numbers"), (Patched.Fib, "Patched"), (Injected.Fib, "Injected") })
        {
            fib(2);
            var listing = Tree.FlushString();
            if (listing != $"{owner}.Fib(n: 2) = 1\n├╼ {owner}.Fib(n: 1) = 1\n└╼ {owner}.Fib(n: 0) = 0")
                throw new InvalidOperationException($"{owner} recorded \"{listing}\".");
        }

        Tree.IsEnabled = IsEnabled;
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Work.Nodes)]
    public int BareAsyncLocal() => Work.BareAsyncLocal(Work.N);

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void Traced()
    {
        Numbers.Fib(Work.N);
        Tree.Clear();
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void WithHarmony()
    {
        Patched.Fib(Work.N);
        Tree.Clear();
    }

    [Benchmark(OperationsPerInvoke = Work.Nodes)]
    public void WithAspectInjector()
    {
        Injected.Fib(Work.N);
        Tree.Clear();
    }
}

internal static class Numbers
{
    [Traced]
    public static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);
}

/// <summary>One patch that could serve any method, as a tracer's must. The parameter's name is written in, to spare it reflection.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1707", Justification = "Harmony goes by these names.")]
internal static class Patched
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);

    public static void Before(MethodBase __originalMethod, object[] __args, out ScopedBranch __state) =>
        __state = Tree.Branch($"Patched.{__originalMethod.Name}(n: {(int)__args[0]})");

    public static void After(object __result, ScopedBranch __state)
    {
        __state.Return((int)__result);
        __state.Dispose();
    }
}
