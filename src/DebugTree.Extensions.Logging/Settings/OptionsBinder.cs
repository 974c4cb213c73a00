using Microsoft.Extensions.Logging.Configuration;
using Microsoft.Extensions.Options;

namespace DebugTree.Adapters;

/// <summary>
/// Reads <c>Logging:DebugTree</c>. The stock binder would try to construct a tree and a writer, and has no way to
/// spell a predicate.
/// </summary>
internal sealed class OptionsBinder(ILoggerProviderConfiguration<TreeLoggerProvider> settings)
    : IConfigureOptions<DebugTreeLoggerOptions>
{
    private readonly SettingsReader _reader = new(settings.Configuration, "Logging:DebugTree");

    public void Configure(DebugTreeLoggerOptions options)
    {
        _reader.ReadBoolean("ShowCategory", isOn => options.ShowCategory = isOn);
        _reader.ReadBoolean("ShowEventId", isOn => options.ShowEventId = isOn);
        _reader.ReadBoolean("ShowTimestamps", isOn => options.ShowTimestamps = isOn);
        _reader.ReadBoolean("ShowProperties", isOn => options.ShowProperties = isOn);
        _reader.ReadBoolean("ShowEmptyScopes", isOn => options.ShowEmptyScopes = isOn);
        _reader.ReadBoolean("RecordTimings", isOn => options.RecordTimings = isOn);
        _reader.ReadBoolean("CaptureExceptions", isOn => options.CaptureExceptions = isOn);
        options.Format = FormatSettings.Read(_reader);

        var needsTimings = StreamSettings.Read(_reader, "Stream:", options.Stream);
        if (needsTimings)
            options.RecordTimings = true;

        // The first is the framework's, and the second belongs to DebugTree.AspNetCore.
        _reader.Finish("LogLevel", "Requests");
    }
}
