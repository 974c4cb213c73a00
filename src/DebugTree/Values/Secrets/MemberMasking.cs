namespace DebugTree.Values;

/// <summary>Which of an object's members are masked: by their names, their type's name or a sibling key.</summary>
internal readonly struct MemberMasking
{
    private readonly DeclaredSecrets? _notTraced;
    private readonly FieldOrProperty? _secretKey;
    private readonly bool _isSecretItself;

    /// <param name="owner">Null for any object whose keys name no secret.</param>
    public MemberMasking(object? owner, TypeShape shape, FormatMode mode)
    {
        _notTraced = mode == FormatMode.Traced ? shape.Secrets : null;
        foreach (var member in shape.Secrets.Keys)
        {
            if (owner is not null && KeyNames.NamesSecret(member.Peek(owner)))
                _secretKey ??= member;
        }

        // ApiKey(Text) is a secret. Credentials(User, Password) only has one.
        _isSecretItself = shape.Secrets.IsSecretItself && !Array.Exists(shape.Stored, static member => member.IsSecret);
    }

    /// <summary>Whether a member is masked on suspicion. It may be harmless, so its value is not followed.</summary>
    public static bool Suspects(FieldOrProperty member, TypeShape shape) =>
        !member.IsPublic && !TypeShape.IsFramework(member.Info.DeclaringType!)
        && shape.PrivateSecrets.MayInclude(member);

    public bool Hides(FieldOrProperty member)
    {
        if (member.IsSecret || _notTraced?.Hides(member) == true)
            return true;
        if (_isSecretItself && (member.Type == typeof(string) || member.Type.IsArray || KeyNames.IsValue(member.Name)))
            return true;
        if (_secretKey is null || member.Name == _secretKey.Name)
            return false;

        // The user did not choose a traced value, so there any other member may be the key's value.
        return KeyNames.IsValue(member.Name) || (_notTraced is not null && !member.Type.IsValueType);
    }
}
