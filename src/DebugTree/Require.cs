using System.Runtime.CompilerServices;

namespace DebugTree;

/// <summary>Checks a setting where it is set, so that recording never has to.</summary>
internal static class Require
{
    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class => value ?? throw new ArgumentNullException(name);

    public static int InRange(int value, int least, int most = int.MaxValue, [CallerMemberName] string? name = null)
    {
        if (value >= least && value <= most)
            return value;

        var range = most == int.MaxValue ? $"at least {least}" : $"from {least} to {most}";
        throw new ArgumentOutOfRangeException(name, value, $"{name} must be {range}.");
    }

    public static int? InRange(
        int? value, int least, int most = int.MaxValue, [CallerMemberName] string? name = null) =>
        value is { } given ? InRange(given, least, most, name) : null;

    public static T Defined<T>(T value, [CallerMemberName] string? name = null)
        where T : struct, Enum =>
#if NET
        Enum.IsDefined(value)
#else
        Enum.IsDefined(typeof(T), value)
#endif
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{value} is not a {typeof(T).Name}.");
}
