using System.Reflection;
using DebugTree.Values;

namespace DebugTree.Tracing;

/// <summary>
/// The type and the message of a caught exception. The program may never ask for the message, so an override of the
/// user's is not run: the text that the constructor was given shows instead.
/// </summary>
internal static class CaughtText
{
    private static readonly FieldInfo? GivenMessage =
        typeof(Exception).GetField("_message", BindingFlags.Instance | BindingFlags.NonPublic);

    public static string Of(Exception exception)
    {
        var message = MayRunUsersCode(exception) ? GivenMessage?.GetValue(exception) as string : exception.Message;
        var type = exception.GetType().ToString();
        return string.IsNullOrEmpty(message) ? type : $"{type}: {message}";
    }

#if NET
    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
        "Trimming", "IL2075", Justification = "A getter that cannot be found counts as the user's.")]
#endif
    private static bool MayRunUsersCode(Exception exception)
    {
        var owner = exception.GetType().GetMethod("get_Message", Type.EmptyTypes)?.DeclaringType;
        if (owner is null || !TypeShape.IsFramework(owner))
            return true;

        // These two put other objects' texts into their own.
        return exception switch
        {
            AggregateException several => several.InnerExceptions.Any(MayRunUsersCode),
            ArgumentOutOfRangeException range => !TypeShape.IsFramework(range.GetType())
                || (range.ActualValue is { } actual && !Scalars.IsImmutable(actual)),
            _ => false,
        };
    }
}
