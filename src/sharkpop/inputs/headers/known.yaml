# The words of headers, in English, Portuguese and Spanish, without accents. A header means one of our columns
# if it has one of that column's `is` words or phrases, and none of its `never` words. It surely does if all its
# other words are `with` words or in `anywhere`. The earlier a `with` word is listed, the better the header.
anywhere: of de do da del the in em en por at mm cm m years anos yr value
never: >-
  sd se var error err diff difference dif gap residual predicted pred fitted expected mean avg average media promedio min
  max log ln cpue rate ratio pct percent prop upper lower ci qc quality comment comments notes obs2 method
ours:
  date:
    is: date, data, fecha, datetime, timestamp
    with: set setting start begin capture catch caught collection collected sample sampling sampled survey haul tow fishing event lance lancamento captura coleta muestreo pesca calado time utc local hora
    never: birth read reading leitura entry entered modified created updated recapture release departure depart return saida chegada zarpe source type fonte
  year: {is: "year, yr, ano, anio, yyyy, yy", with: set capture catch survey sample fishing collection captura cap c calendar, never: class birth age old cycle liberty}
  month: {is: "month, mes, mo, mon", with: set capture catch sample captura, never: age}
  day: {is: "day, dia, dd", with: set capture catch month captura, never: julian year night fishing fished sea}
  lat:
    is: lat, latitude, latitud, latc
    with: mid middle centre center set start begin inicial ini decimal dec dd fished deg degrees n s south north sul sur end final fin haul 1 5
    never: minutes minute minutos sec hem hemisphere target profiler
  lon:
    is: lon, long, lng, longitude, longitud, lonc
    with: mid middle centre center set start begin inicial ini decimal dec dd fished deg degrees e w west east oeste end final fin haul 1 5
    never: minutes minute minutos sec hem hemisphere target profiler line total furcal horquilla fin2 precaudal estandar
  flag: {is: "flag, fleet, country, nation, nationality, bandeira, frota, pais, bandera, flota, pabellon", with: name code id state vessel}
  vessel:
    is: vessel, boat, ship, barco, embarcacao, embarcacion, navio, buque
    with: id code name nome nombre codigo number no fishing
    never: length size type tonnage flag power comprimento eslora tipo speed
  trip: {is: "trip, viagem, viaje, marea, cruise, cruzeiro, crucero", with: id number no n num code fishing, never: date days length duration type year}
  station: {is: "station, estacion, stn, site", with: id number no n num code name, never: date depth type lat lon}
  set:
    is: set, lance, haul, tow, event, operation, deployment, lancamento, setno
    with: id key number no n num code fishing numero
    never: date time hooks lat lon latitude longitude depth duration type year month day skates hour length speed distance
  skate: {is: "skate, basket, section, segment, hachi, samburra", with: id number no, never: per hooks count species}
  hooks:
    is: hooks, hook, anzois, anzol, anzuelos, anzuelo
    with: observed obs checked retrieved hauled total tot fished set deployed count number num no n nb numero cantidad quantidade effort esforco esfuerzo lancados calados hundred hundreds thousand thousands 100 1000 x
    never: per between type size basket float floats depth lost bait baited empty spacing tipo tamanho circle j position location id timer hours skate with
  effort:
    is: effort, eff, esforco, esfuerzo, tows, hauls, dives, drops, duration, duracao, duracion, soak, hours, horas, area swept, swept area, days fished, fishing days, nets
    with: 1 total fishing tow haul net time n number minutes km 2 pesca
    never: type unit units tipo code
  species:
    is: species, sp, spp, specie, especie, especies, taxon, taxa, common name, scientific name, sci name, latin name, nome comum, nome cientifico, nome vulgar, nombre comun, nombre cientifico, commonname, sciname
    with: fao code name scientific common codigo id
    never: target alvo objetivo group count number bait
  count:
    is: count, n, no, num, number, numero, numbers, catch, captura, quantidade, qtd, cantidad, frequency, freq, frequencia, frecuencia, abundance, individuals, individuos, ejemplares, exemplares
    with: total observed caught fish sharks animals
    never: hooks hook anzois anzuelos set row line band bands ring trip station tag id sample kg weight wt peso t vessel haul tow lance date year reading read serial record skates pups embryos
  weight: {is: "weight, wt, kg, kgs, peso, biomass, tonnes, tons, mt", with: catch total captura landed whole round, never: unit units}
  id:
    is: id, tag, specimen, code, codigo, marca, individuo, individual, animal, ejemplar, exemplar, sample, amostra, muestra, fish, shark, vertebra
    with: number no n num name
    never: species set trip station vessel reader date length sex age cruise radius type weight haul
  sex: {is: "sex, sexo, gender", with: code m f}
  length:
    is: length, len, fl, fork, cf, lf, lh, sfl, ufl, pcl, precaudal, dw, disc width, disk width, ld, comprimento, comp, talla, largo, size, longitud, largura do disco, ancho de disco
    with: furcal horquilla straight standard class bin body shark fish capture cap observed inches
    never: clasper line leader mainline branch vessel boat net mesh embryo pup gonad liver radius maturity birth hook litter sample tail head fin interdorsal total type unit units code back infinity tow set gangion trip centrum
  total_length:
    is: tl, stl, ct, lt, total length, length total, comprimento total, comp total, longitud total, largo total, talla total, tot length
    with: stretched stretch natural nat class inches capture
    never: embryo pup maturity birth line back
  interdorsal_length: {is: interdorsal, with: length comprimento longitud}
  age:
    is: age, idade, edad, consensus, consenso, agreed, ageagree
    with: final agree consensus capture cap best estimated estimate adjusted band bands count
    never: maturity mat class group reader read reading first second third back
  radius: {is: "radius, rad, vr, cr, raio, radio", with: vertebral vertebra centrum total capture cap, never: band birth ring annulus anel}
  band_radius: {is: "band radius, ring radius, annulus radius, radius band, raio do anel, radio del anillo", with: ""}
  band: {is: "band, ring, annulus, anel, anillo, banda", with: number no n id, never: radius count counts pairs raio radio}
  reading: {is: "reading, band count, ring count, band counts, band pairs, bands, rings, leitura, lectura, aneis, anillos", with: number n no count}
  reader: {is: "reader, ager, leitor, lector", with: id name initials}
  edge: {is: "edge, borda, borde, margem", with: type analysis tipo}
  mir: {is: "mir, marginal increment, incremento marginal", with: ""}
  mature: {is: "mature, maduro, madura, maturity, maturidade, madurez, maturacao, mat", with: stage status state binary estagio estadio, never: age length female male idade edad}
  mature_female: {is: "female maturity, maturity female, mature female, female mature, female stage, maturity f, maturidade femea, madurez hembra", with: stage}
  mature_male: {is: "male maturity, maturity male, mature male, male mature, male stage, maturity m, maturidade macho, madurez macho", with: stage}
  sample: {is: "cruise, trip, cruzeiro, viagem, crucero, viaje, marea", with: id number no n code, never: date days length}
  value: {is: "index, indice, cpue, relative abundance", with: standardised standardized std abundance estimate, never: nominal cv se sd lower upper name}
  cv: {is: cv, with: index cpue}
  max_age: {is: "max age, maximum age, tmax, amax, longevity, idade maxima, edad maxima, longevidade, longevidad", with: ""}
  age_at_maturity: {is: "age at maturity, age maturity, age mat, tmat, amat, a 50, idade de maturacao, edad de madurez", with: female}
  length_at_maturity: {is: "length at maturity, lmat, l 50", with: female}
  litter_size: {is: "litter, ninhada, fecundity, fecundidade, camada, fecundidad", with: size tamanho}
  m: {is: "natural mortality, mortalidade natural, mortalidad natural", with: ""}
  l0: {is: "lb, length at birth, birth length, comprimento ao nascer, talla de nacimiento", with: ""}
  cycle_years: {is: "cycle, ciclo", with: reproductive reprodutivo reproductivo}
reading: (age |band |bands )?(read|reader|reading|count|ager|leitor|leitura|lector|lectura|age|idade|edad|r) (\d|[a-d])( \d)?( age| count)?|(first|second|third|primeira|segunda|terceira|primera|tercera|[123] (st|nd|rd))( (read|reading|count|leitura|lectura))?
band_radius: (radius|raio|radio|rad|r|anu|band|ring|anel|br) (\d+)( radius)?( mm)?
