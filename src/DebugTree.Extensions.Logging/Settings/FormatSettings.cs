using System.Reflection;

namespace DebugTree.Adapters;

/// <summary>The keys under <c>Format</c>: each property of <see cref="TreeFormat"/> that text can express.</summary>
internal static class FormatSettings
{
    private static readonly Dictionary<string, TreeStyle> Styles = typeof(TreeStyle)
        .GetProperties(BindingFlags.Public | BindingFlags.Static)
        .ToDictionary(static style => style.Name, static style => (TreeStyle)style.GetValue(null)!);

    /// <summary>The values that are given, checked, for <see cref="FormatOverrides"/>.</summary>
    public static Dictionary<PropertyInfo, object?> Read(SettingsReader reader)
    {
        var values = new Dictionary<PropertyInfo, object?>();
        var trial = new TreeFormat();
        foreach (var property in typeof(TreeFormat).GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            Read(reader, $"Format:{property.Name}", property.PropertyType, value =>
            {
                Check(trial, property, value);
                values[property] = value;
            });
        }

        return values;
    }

    private static void Read(SettingsReader reader, string key, Type type, Action<object?> set)
    {
        if (type == typeof(bool))
            reader.ReadBoolean(key, isOn => set(isOn));
        else if (type == typeof(int))
            reader.ReadNumber(key, number => set(number));
        else if (type == typeof(int?))
            reader.Read(key, "a whole number or None", text => set(ParseLimit(text)));
        else if (type == typeof(TreeStyle))
            reader.ReadChoice(key, Styles, set);
        else if (type == typeof(ParentPlacement))
            reader.Read(key, "Before, After, Middle or a number of children", text => set(ParsePlacement(text)));
        else if (type.IsEnum)
            reader.ReadEnum(key, type, set);
    }

    private static int? ParseLimit(string text) =>
        text.Equals("None", StringComparison.OrdinalIgnoreCase) ? null : SettingsReader.ParseNumber(text);

    private static ParentPlacement ParsePlacement(string text) => text.ToUpperInvariant() switch
    {
        "BEFORE" => ParentPlacement.Before,
        "AFTER" => ParentPlacement.After,
        "MIDDLE" => ParentPlacement.Middle,
        _ => ParentPlacement.At(SettingsReader.ParseNumber(text)),
    };

    private static void Check(TreeFormat trial, PropertyInfo property, object? value)
    {
        try
        {
            property.SetValue(trial, value);
        }
        catch (TargetInvocationException error) when (error.InnerException is ArgumentException refusal)
        {
            throw refusal;
        }
    }
}
