using System.Globalization;
using System.Text;

namespace DebugTree.Values;

/// <summary>The framework's values that are all text, and whose text takes none of the user's code.</summary>
internal static class Scalars
{
    private const string Date = "yyyy-MM-dd";
    private const string Time = "HH:mm:ss.FFFFFFF";

    public static bool IsScalar(Type type)
    {
        if (type.IsPrimitive || type.IsEnum)
            return true;
        if (type == typeof(string) || type == typeof(StringBuilder) || type == typeof(Uri) || type == typeof(Version))
            return true;

        if (type.FullName is "System.RuntimeType")
            return true;
        if (type.Namespace == "Microsoft.AspNetCore.Http" && type.Name is "PathString" or "HostString")
            return true;

        // A formattable string's text is that of its arguments.
        return type.Namespace is "System" or "System.Numerics" or "System.Net" && !type.IsGenericType
            && typeof(IFormattable).IsAssignableFrom(type) && !typeof(FormattableString).IsAssignableFrom(type);
    }

    /// <summary>Whether a value can be stored as it is, since it can never change.</summary>
    public static bool IsImmutable(object? value) => value
        is null or string or bool or char or byte or sbyte or short or ushort or int or uint or long or ulong
        or float or double or decimal
        or Guid or DateTime or DateTimeOffset or TimeSpan;

    /// <summary>The invariant text, which for a time is ISO 8601, with its fraction and its kind or offset.</summary>
    public static string TextOf(object value, FormatMode mode)
    {
        var format = mode == FormatMode.Interpolated ? null : IsoFormat(value);
        var text = value is IFormattable formattable
            ? formattable.ToString(format, CultureInfo.InvariantCulture)
            : value.ToString();
        return text ?? "";
    }

    private static string? IsoFormat(object value)
    {
        if (value is DateTime or DateTimeOffset)
            return Date + "'T'" + Time + "K";

        return value is not ValueType ? null : value.GetType().FullName switch
        {
            "System.DateOnly" => Date,
            "System.TimeOnly" => Time,
            _ => null,
        };
    }
}
