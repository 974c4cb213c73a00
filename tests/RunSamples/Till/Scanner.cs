namespace Till;

/// <summary>Its calls tell little without its position.</summary>
internal sealed class Scanner
{
    private int _position = 2;

    public int Line { get; private set; } = 1;

    public void Skip(int[] widths)
    {
        _position += widths.Sum();
        Break();
    }

    private void Break() => Line += _position;
}
