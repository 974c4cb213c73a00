using AspectInjector.Broker;

namespace DebugTree.Benchmarks;

public static class Injected
{
    [Recorded]
    public static int Fib(int n) => n < 2 ? n : Fib(n - 1) + Fib(n - 2);
}

/// <summary>Records the nodes that <c>[Traced]</c> does, with the parameter's name written in to spare it reflection.</summary>
[Aspect(Scope.Global)]
[Injection(typeof(RecordedAttribute))]
[AttributeUsage(AttributeTargets.Method)]
public sealed class RecordedAttribute : Attribute
{
    [Advice(Kind.Around)]
    public object Record([Argument(Source.Name)] string name, [Argument(Source.Arguments)] object[] arguments, [Argument(Source.Target)] Func<object[], object> target)
    {
        if (!Tree.IsEnabled)
            return target(arguments);

        using var call = Tree.Branch($"Injected.{name}(n: {(int)arguments[0]})");
        var result = target(arguments);
        call.Return((int)result);
        return result;
    }
}
