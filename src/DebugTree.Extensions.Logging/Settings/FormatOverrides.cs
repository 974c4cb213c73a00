using System.Reflection;

namespace DebugTree.Adapters;

/// <summary>Applies configured values to a format, and restores each once it is no longer configured.</summary>
internal sealed class FormatOverrides
{
    private readonly Dictionary<PropertyInfo, object?> _originals = [];
    private TreeFormat? _format;

    /// <summary>Calls must not overlap.</summary>
    /// <param name="values">From <see cref="FormatSettings"/>.</param>
    public void Apply(TreeFormat format, IReadOnlyDictionary<PropertyInfo, object?> values)
    {
        foreach (var original in _originals.ToList())
        {
            if (format == _format && values.ContainsKey(original.Key))
                continue;

            original.Key.SetValue(_format, original.Value);
            _originals.Remove(original.Key);
        }

        _format = format;
        foreach (var setting in values)
        {
            if (!_originals.ContainsKey(setting.Key))
                _originals[setting.Key] = setting.Key.GetValue(format);
            setting.Key.SetValue(format, setting.Value);
        }
    }
}
