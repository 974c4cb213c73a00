using DebugTree.Run;
using DebugTree.Threading;
using DebugTree.Tracing;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>For rewritten code: what all calls of one method share. The method keeps it in a static field.</summary>
public sealed class RecordedMethod
{
    /// <summary>What test frameworks throw to pass or skip a test.</summary>
    private static readonly string[] PassOrSkipExceptions =
    [
        "Xunit.Sdk.SkipException",
        "Xunit.SkipException",
        "NUnit.Framework.SuccessException",
        "NUnit.Framework.IgnoreException",
        "NUnit.Framework.InconclusiveException",
        "Microsoft.VisualStudio.TestTools.UnitTesting.AssertInconclusiveException",
        "TUnit.Core.Exceptions.SkipTestException",
    ];

    private readonly string? _expected;

    private RecordedMethod(int number, Signature signature, MethodRole role, string? expected)
    {
        Number = number;
        Signature = signature;
        ParameterCount = signature.Parameters.Length;
        Role = role;
        _expected = expected;
        MayMask = signature.IsNamedLikeSecret || signature.IsResultSecret;
        foreach (var parameter in signature.Parameters)
            MayMask |= parameter.IsSecret || parameter.IsKey;

        // A shared string is on the disk at once, and a later key could not take it back.
        var hasLateKey = Array.FindLastIndex(signature.Parameters, static parameter => parameter.IsKey) > 0;
        MayShareStrings = !hasLateKey && !Is(MethodRole.Kept);
    }

    internal int Number { get; }

    internal Signature Signature { get; }

    internal CaptureLimits Limits => Signature.Limits;

    internal int ParameterCount { get; }

    internal MethodRole Role { get; }

    /// <summary>False if no name of its own can mask a value.</summary>
    internal bool MayMask { get; }

    /// <summary>Whether its arguments' strings can go into the chunk before its record does.</summary>
    internal bool MayShareStrings { get; }

    /// <returns>Null if nothing is recorded.</returns>
    internal static RecordedMethod? Describe(
        ref RecordedMethod? field, string name, string signature, string? file, int line, int role, string? expected)
    {
        if (RecordedProcess.Current is not { } process)
            return null;

        using var _ = new UninterruptibleLock(process);
        if (field is not null)
            return field;

        var parsed = new Signature(name, signature);
        var parameters = string.Join(',', Array.ConvertAll(parsed.Parameters, static parameter => parameter.Name));
        var number = process.Table.AddMethod(name, parameters, file, line, (MethodRole)role);
        Volatile.Write(ref field, new RecordedMethod(number, parsed, (MethodRole)role, expected));
        return field;
    }

    internal bool Is(MethodRole any) => (Role & any) != 0;

    /// <summary>Whether an exception that leaves this method passes or skips a test.</summary>
    internal bool Expects(Exception exception)
    {
        for (var type = exception.GetType(); type is not null; type = type.BaseType)
        {
            if (type.FullName == _expected || Array.IndexOf(PassOrSkipExceptions, type.FullName) >= 0)
                return true;
        }

        return false;
    }
}
