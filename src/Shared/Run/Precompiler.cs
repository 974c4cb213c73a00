using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.Run;

/// <summary>Most of a short run's time goes to the JIT, so an idle core compiles what is about to be called.</summary>
internal static class Precompiler
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance
        | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static void InBackground(Action work)
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => Try(work)) { IsBackground = true, Name = "DebugTree warm-up" }.UnsafeStart();
    }

    /// <summary>Compiles the types' methods, and those of their lambdas and iterators.</summary>
    public static void Compile(params Type[] types)
    {
        foreach (var type in types)
        {
            if (type.ContainsGenericParameters)
                continue;

            Compile(type.GetConstructors(Declared));
            Compile(type.GetMethods(Declared));
            Compile(type.GetNestedTypes(Declared));
        }
    }

    private static void Compile(MethodBase[] methods)
    {
        foreach (var method in methods)
        {
            // A record's equality and text are never called here.
            var isUnused = method.Name is "Equals" or "GetHashCode" or "ToString" or "PrintMembers" or "Deconstruct"
                or "op_Equality" or "op_Inequality";
            if (!isUnused && !method.IsAbstract && !method.ContainsGenericParameters)
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }

    private static void Try(Action work)
    {
        try
        {
            work();
        }
        catch (Exception)
        {
            // An unhandled exception would end the process. The real work meets the same error, and reports it.
        }
    }
}
