-- The commands that stand for one character or a space, and TeX's class of each character.

-- "name character" pairs by class; "-" gives a class to a character that has no name.
local BY_CLASS = {
  ord = [[
    alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι
    kappa κ varkappa ϰ lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ
    varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω
    Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
    varGamma 𝛤 varDelta 𝛥 varTheta 𝛩 varLambda 𝛬 varXi 𝛯 varPi 𝛱 varSigma 𝛴 varUpsilon 𝛶
    varPhi 𝛷 varPsi 𝛹 varOmega 𝛺
    infty ∞ partial ∂ nabla ∇ ell ℓ hbar ℏ imath ı jmath ȷ Re ℜ Im ℑ wp ℘ aleph ℵ prime ′
    emptyset ∅ varnothing ⌀ forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ top ⊤ bot ⊥ angle ∠
    measuredangle ∡ sphericalangle ∢ triangle △ square □ Box □ blacksquare ■ blacktriangle ▲
    lozenge ◊ checkmark ✓ flat ♭ natural ♮ sharp ♯ clubsuit ♣ diamondsuit ♢ heartsuit ♡
    spadesuit ♠ degree ° vdots ⋮ ddots ⋱ vert | Vert ‖ | ‖ backslash \ complement ∁
    hslash ℏ mho ℧ beth ℶ gimel ℷ eth ð blacktriangledown ▼ Diamond ◊ AA Å
    Alpha Α Beta Β Epsilon Ε Zeta Ζ Eta Η Iota Ι Kappa Κ Mu Μ Nu Ν Omicron Ο Rho Ρ Tau Τ Chi Χ
    $ $ % % & & # # _ _ S § P ¶
  ]],
  bin = [[
    - + - − pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet ∙ cap ∩ cup ∪ sqcap ⊓ sqcup ⊔
    uplus ⊎ wedge ∧ land ∧ vee ∨ lor ∨ setminus ∖ oplus ⊕ ominus ⊖ otimes ⊗ oslash ⊘ odot ⊙
    boxplus ⊞ boxtimes ⊠ ltimes ⋉ rtimes ⋊ diamond ⋄ bigcirc ◯ bigtriangledown ▽ triangleleft ◁
    triangleright ▷ dagger † ddagger ‡ wr ≀ amalg ⨿ intercal ⊺ smallsetminus ∖
    boxminus ⊟ boxdot ⊡ circledast ⊛ dotplus ∔ dag † ddag ‡
  ]],
  rel = [[
    - = - : lt < gt > le ≤ leq ≤ ge ≥ geq ≥ leqslant ⩽ geqslant ⩾ ne ≠ neq ≠ ll ≪ gg ≫ lesssim ≲
    gtrsim ≳ nleq ≰ ngeq ≱ equiv ≡ sim ∼ simeq ≃ approx ≈ cong ≅ asymp ≍ doteq ≐ propto ∝
    coloneqq ≔ triangleq ≜ prec ≺ succ ≻ preceq ⪯ succeq ⪰ in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃
    subseteq ⊆ supseteq ⊇ subsetneq ⊊ supsetneq ⊋ sqsubseteq ⊑ sqsupseteq ⊒ perp ⟂ parallel ∥
    nparallel ∦ mid ∣ nmid ∤ vdash ⊢ dashv ⊣ models ⊨ smile ⌣ frown ⌢ bowtie ⋈ therefore ∴ because ∵
    to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔
    longrightarrow ⟶ longleftarrow ⟵ longleftrightarrow ⟷ Longrightarrow ⟹ Longleftarrow ⟸
    Longleftrightarrow ⟺ mapsto ↦ longmapsto ⟼ hookrightarrow ↪ hookleftarrow ↩ twoheadrightarrow ↠
    uparrow ↑ downarrow ↓ updownarrow ↕ Uparrow ⇑ Downarrow ⇓ Updownarrow ⇕ nearrow ↗ searrow ↘
    swarrow ↙ nwarrow ↖ rightharpoonup ⇀ leftharpoonup ↼ rightleftharpoons ⇌ rightleftarrows ⇄
    rightsquigarrow ⇝ leadsto ⇝ circlearrowleft ↺ circlearrowright ↻ curvearrowleft ↶
    curvearrowright ↷ nless ≮ ngtr ≯ nsim ≁ ncong ≇ approxeq ≊ lessgtr ≶ gtrless ≷ lll ⋘ ggg ⋙
    eqqcolon ≕ nsubseteq ⊈ nsupseteq ⊉ sqsubset ⊏ sqsupset ⊐ nrightarrow ↛ nRightarrow ⇏
    leftrightarrows ⇆ rightrightarrows ⇉ vDash ⊨
  ]],
  open = "- ( lbrack [ { { lbrace { langle ⟨ lfloor ⌊ lceil ⌈ llbracket ⟦",
  close = "- ) - ! - ? rbrack ] } } rbrace } rangle ⟩ rfloor ⌋ rceil ⌉ rrbracket ⟧",
  punct = "- , - ;",
  op = [[
    sum ∑ prod ∏ coprod ∐ bigcup ⋃ bigcap ⋂ bigvee ⋁ bigwedge ⋀ bigoplus ⨁ bigotimes ⨂ bigodot ⨀
    biguplus ⨄ bigsqcup ⨆ int ∫ iint ∬ iiint ∭ oint ∮ oiint ∯
  ]],
}

---@param list string of words
---@return table<string, string> from each odd word to the next
local function word_pairs(list)
  local map = {}
  for key, value in list:gmatch "([^ \n]+)[ \n]+([^ \n]+)" do
    map[key] = value
  end
  return map
end

local symbols = {
  ---@type table<string, string> by command, in math
  characters = word_pairs "lvert | rvert | lVert ‖ rVert ‖ bigtriangleup △ triangledown ▽ ldotp . cdotp ⋅",
  ---@type table<string, string> by character; "ord" if it is not here
  classes = {},
  ---Commands whose class is not their character's.
  command_classes = word_pairs [[
    lvert open rvert close lVert open rVert close bigtriangleup bin triangledown ord ldotp punct cdotp punct
  ]],
}

for class, list in pairs(BY_CLASS) do -- no name or character is in two classes
  for name, char in list:gmatch "([^ \n]+) ([^ \n]+)" do
    symbols.characters[name], symbols.classes[char] = char, class
  end
end
symbols.characters["-"] = nil

---What is meant by a character typed in math.
symbols.meanings =
  word_pairs "- − – − * ∗ · ⋅ • ∙ \u{B5} μ \u{2126} Ω \u{2206} Δ \u{2329} ⟨ \u{232A} ⟩"

---What can follow \left, \right or \big, and the character that then grows.
symbols.delimiters = word_pairs [[
  ( ( ) ) [ [ ] ] { { } } | | ∣ | ‖ ‖ ∥ ‖ / / \ \ < ⟨ > ⟩ ⟨ ⟨ ⟩ ⟩ ⌊ ⌊ ⌋ ⌋ ⌈ ⌈ ⌉ ⌉ ⟦ ⟦ ⟧ ⟧
  ↑ ↑ ↓ ↓ ↕ ↕ ⇑ ⇑ ⇓ ⇓ ⇕ ⇕
]]

symbols.superscripts =
  word_pairs "⁰ 0 ¹ 1 ² 2 ³ 3 ⁴ 4 ⁵ 5 ⁶ 6 ⁷ 7 ⁸ 8 ⁹ 9 ⁺ + ⁻ − ⁼ = ⁽ ( ⁾ ) ⁱ i ⁿ n ᵏ k ᵀ T"
symbols.subscripts = word_pairs [[
  ₀ 0 ₁ 1 ₂ 2 ₃ 3 ₄ 4 ₅ 5 ₆ 6 ₇ 7 ₈ 8 ₉ 9 ₊ + ₋ − ₌ = ₍ ( ₎ ) ₐ a ₑ e ᵢ i ⱼ j ₖ k ₗ l ₘ m ₙ n ₒ o ₚ p
  ᵣ r ₛ s ₜ t ᵤ u ᵥ v ₓ x
]]

---By command, in text.
symbols.text_characters = word_pairs [[
  $ $ % % & & # # _ _ { { } } textbackslash \ textasciitilde ~ textasciicircum ^ textbar |
  textless < textgreater > ldots … dots … textendash – textemdash — textdegree ° degree ° textmu µ
  texttimes × textpm ± textbullet • textperthousand ‰ S § P ¶ dag † ddag ‡ copyright © pounds £
  euro € texteuro € textregistered ® texttrademark ™ textminus − textperiodcentered ·
  textunderscore _ textdollar $ textquotesingle ' textcelsius ℃ textohm Ω
  ss ß ae æ AE Æ oe œ OE Œ o ø O Ø aa å AA Å l ł L Ł i ı j ȷ
]]

---Combining marks by command, in text.
-- stylua: ignore
symbols.text_accents = {
  ["`"] = 0x300, ["'"] = 0x301, ["^"] = 0x302, ["~"] = 0x303, ["="] = 0x304, u = 0x306, ["."] = 0x307,
  ['"'] = 0x308, r = 0x30A, H = 0x30B, v = 0x30C, d = 0x323, c = 0x327, k = 0x328,
}

---Widths in ems, by command.
-- stylua: ignore
symbols.spaces = {
  [","] = 3 / 18, thinspace = 3 / 18, [":"] = 4 / 18, [">"] = 4 / 18, medspace = 4 / 18, [";"] = 5 / 18,
  thickspace = 5 / 18, ["!"] = -3 / 18, negthinspace = -3 / 18, [" "] = 1 / 3, enspace = 1 / 2, quad = 1,
  qquad = 2,
}

return symbols
