using System.Text;

namespace DebugTree.Rendering;

/// <summary>
/// Spells out what an encoding lacks, such as that of a Windows console. The encoder would write a question mark or a
/// similar letter, and two values that differ would read the same.
/// </summary>
internal static class EncodableText
{
    public static string Of(string text, Encoding encoding)
    {
        if (Terminal.CanCarry(encoding, text))
            return text;

        var result = new StringBuilder();
        foreach (var character in text)
        {
            if (character <= '~' || Terminal.CanCarry(encoding, character.ToString()))
                result.Append(character);
            else
                result.Append(Spelled(character));
        }

        return result.ToString();
    }

    // Recorded text has these signs of our own.
    private static string Spelled(char character) => character switch
    {
        '…' => "...",
        '→' => "->",
        _ => Escaping.Of(character),
    };
}
