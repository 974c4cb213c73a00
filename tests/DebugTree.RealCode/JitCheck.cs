using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.RealCode;

/// <summary>Has the JIT compile every method, which is what finds invalid IL.</summary>
internal static class JitCheck
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance
        | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static int Run(string[] libraries)
    {
        var failures = 0;
        foreach (var library in libraries)
        {
            var types = Assembly.Load(library).GetTypes();
            var candidates = TypeArguments.Among(types);
            var methods = types
                .SelectMany(static type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
                .Where(static method => method.GetMethodBody() is not null);
            var outcomes = methods.Select(method => Compile(method, candidates)).ToList();
            var passed = outcomes.Count(static passes => passes);
            Console.WriteLine($"{library}: {passed} of {outcomes.Count} methods pass the JIT");
            failures += outcomes.Count(static passes => !passes);
        }

        return failures == 0 ? 0 : 1;
    }

    private static bool Compile(MethodBase method, Type[] candidates)
    {
        try
        {
            var closed = TypeArguments.Close(method, candidates)
                ?? throw new ArgumentException("No type arguments were found that fit.");
            var arguments = closed.DeclaringType.GetGenericArguments()
                .Concat(closed.IsGenericMethod ? closed.GetGenericArguments() : []);
            RuntimeHelpers.PrepareMethod(closed.MethodHandle, [.. arguments.Select(static type => type.TypeHandle)]);
            return true;
        }
        catch (Exception error)
        {
            Console.WriteLine($"FAILED {method.DeclaringType}.{method.Name}: {error.GetType().Name}: {error.Message}");
            return false;
        }
    }
}
