using System.Globalization;
using DebugTree.Values;

namespace DebugTree.Toolkit;

/// <summary>Property types that JSON cannot represent. Each is saved as text, with its type's name.</summary>
internal static class PropertyTypes
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly Dictionary<string, Type> ByName = new Type[]
    {
        typeof(byte), typeof(sbyte), typeof(short), typeof(ushort), typeof(uint), typeof(long), typeof(ulong),
        typeof(float), typeof(double), typeof(decimal),
        typeof(char), typeof(Guid), typeof(DateTime), typeof(DateTimeOffset), typeof(TimeSpan),
    }.ToDictionary(static type => type.Name);

    /// <returns>No type for a value that can only come back as its text.</returns>
    public static (string? Type, string Text) Save(object value)
    {
        var type = value.GetType();
        var isKnown = ByName.TryGetValue(type.Name, out var known) && known == type;
        var text = value switch
        {
            string plain => plain,
            float or double => ((IFormattable)value).ToString("R", Invariant),
            DateTime or DateTimeOffset => ((IFormattable)value).ToString("O", Invariant),
            _ => ValueText.Of(value),
        };
        return (isKnown ? type.Name : null, text);
    }

    /// <summary>A type that a later release adds is read as text.</summary>
    public static object Open(string type, string text) => type switch
    {
        nameof(Guid) => Guid.Parse(text),
        nameof(DateTime) => DateTime.Parse(text, Invariant, DateTimeStyles.RoundtripKind),
        nameof(DateTimeOffset) => DateTimeOffset.Parse(text, Invariant),
        nameof(TimeSpan) => TimeSpan.Parse(text, Invariant),
        _ => ByName.TryGetValue(type, out var known) ? Convert.ChangeType(text, known, Invariant) : text,
    };
}
