using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.RealCode;

/// <summary>Has the JIT compile every method, which is what finds invalid IL.</summary>
internal static class JitCheck
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static int Run(string[] libraries)
    {
        var failures = 0;
        foreach (var library in libraries)
        {
            var types = Assembly.Load(library).GetTypes();
            Type[] candidates = [typeof(object), typeof(string), typeof(int), typeof(char), typeof(DayOfWeek), .. types.Where(static type => !type.ContainsGenericParameters)];
            var methods = types.SelectMany(static type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared))).Where(static method => method.GetMethodBody() is not null);
            var outcomes = methods.Select(method => Compile(method, candidates)).ToList();
            var skipped = outcomes.Count(static outcome => outcome is null);
            Console.WriteLine($"{library}: {outcomes.Count(static outcome => outcome == true)} methods pass the JIT, and {skipped} generic ones had no type arguments that fit");
            failures += outcomes.Count(static outcome => outcome == false);
        }

        return failures == 0 ? 0 : 1;
    }

    /// <returns>Null if no type arguments were found for it.</returns>
    private static bool? Compile(MethodBase method, Type[] candidates)
    {
        if (Close(method, candidates) is not { } closed)
            return null;

        try
        {
            var arguments = closed.DeclaringType.GetGenericArguments().Concat(closed.IsGenericMethod ? closed.GetGenericArguments() : []);
            RuntimeHelpers.PrepareMethod(closed.MethodHandle, [.. arguments.Select(static type => type.TypeHandle)]);
            return true;
        }
        catch (Exception error)
        {
            Console.WriteLine($"FAILED {method.DeclaringType}.{method.Name}: {error.GetType().Name}: {error.Message}");
            return false;
        }
    }

    private static MethodBase Close(MethodBase method, Type[] candidates)
    {
        if (method.DeclaringType.IsGenericTypeDefinition)
        {
            if (FirstThatFits(method.DeclaringType.GetGenericArguments(), candidates, method.DeclaringType.MakeGenericType) is not { } type)
                return null;
            method = MethodBase.GetMethodFromHandle(method.MethodHandle, type.TypeHandle);
        }

        return method.IsGenericMethodDefinition ? FirstThatFits(method.GetGenericArguments(), candidates, ((MethodInfo)method).MakeGenericMethod) : method;
    }

    private static T FirstThatFits<T>(Type[] parameters, Type[] candidates, Func<Type[], T> make)
        where T : class
    {
        const int MaxTries = 500;
        IEnumerable<Type[]> combinations = [[]];
        foreach (var parameter in parameters)
        {
            var choices = candidates.Where(candidate => MayFit(parameter, candidate)).Take(20).ToList();
            combinations = combinations.SelectMany(_ => choices, static (Type[] before, Type next) => (Type[])[.. before, next]);
        }

        foreach (var arguments in combinations.Take(MaxTries))
        {
            try
            {
                return make(arguments);
            }
            catch (ArgumentException)
            {
                // A constraint that MayFit cannot judge is not met.
            }
        }

        return null;
    }

    private static bool MayFit(Type parameter, Type candidate) =>
        !candidate.IsByRefLike && parameter.GetGenericParameterConstraints().All(constraint => constraint.ContainsGenericParameters
            ? Supertypes(candidate).Any(type => type.Name == constraint.Name) || constraint.IsGenericParameter
            : constraint.IsAssignableFrom(candidate));

    private static IEnumerable<Type> Supertypes(Type type) => type is null ? [] : [type, .. type.GetInterfaces(), .. Supertypes(type.BaseType)];
}
