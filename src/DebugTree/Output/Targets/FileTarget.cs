using DebugTree.Files;

namespace DebugTree.Output;

/// <summary>Appends listings to a file.</summary>
internal sealed class FileTarget(AppendFile file, TreeFormat format, StreamOptions options) : ListingTarget(format)
{
    public override object Destination => file;

    public override void Write(List<OutputItem> items) => file.Append(this, options, (writer, follows) =>
    {
        if (follows != FileEnd.OwnText)
            Live.LosePlace();
        WriteTo(writer, items);
    });
}
